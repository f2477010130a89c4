<?xml version="1.0" encoding="UTF-8"?>
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nz  a2200000n  4500</leader>
  <controlfield tag="001">localjym6b4k6</controlfield>
  <controlfield tag="003">local</controlfield>
  <controlfield tag="008">261221n| acannaabn          |a ana     d</controlfield>
  <datafield tag="040" ind1=" " ind2=" ">
    <subfield code="a">local</subfield>
    <subfield code="b">eng</subfield>
    <subfield code="c">local</subfield>
  </datafield>
  <datafield tag="111" ind1="2" ind2=" ">
    <subfield code="a">Conférence Europe-Afrique</subfield>
    <subfield code="d">(1979 :</subfield>
    <subfield code="c">Lausanne, Switzerland)</subfield>
  </datafield>
  <datafield tag="411" ind1="2" ind2=" ">
    <subfield code="a">Euro-Afrikanische Konferenz</subfield>
    <subfield code="d">(1979 :</subfield>
    <subfield code="c">Lausanne, Switzerland)</subfield>
  </datafield>
  <datafield tag="670" ind1=" " ind2=" ">
    <subfield code="a">Cataloging service bulletin, no. 120 (summer 2008):</subfield>
    <subfield code="b">LCRI 26.1 (example)</subfield>
  </datafield>
</record>
