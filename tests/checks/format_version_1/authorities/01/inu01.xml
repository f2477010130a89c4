<?xml version="1.0" encoding="UTF-8"?>
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nz  a2200000n  4500</leader>
  <controlfield tag="001">inu01</controlfield>
  <controlfield tag="003">InU</controlfield>
  <controlfield tag="008">260101n| azanncabn          |a aaa     d</controlfield>
  <datafield tag="040" ind1=" " ind2=" ">
    <subfield code="a">local</subfield>
    <subfield code="b">eng</subfield>
    <subfield code="e">rda</subfield>
    <subfield code="c">local</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Brontë, Anne,</subfield>
    <subfield code="d">1820-1849</subfield>
  </datafield>
  <datafield tag="400" ind1="1" ind2=" ">
    <subfield code="a">Bell, Acton,</subfield>
    <subfield code="d">1820-1849</subfield>
  </datafield>
  <datafield tag="400" ind1="1" ind2=" ">
    <subfield code="a">Bronte, Anne,</subfield>
    <subfield code="d">1820-1849</subfield>
  </datafield>
</record>
